# Put POSTGRES_PASSWORD in .env, then: docker compose up --build
services:
  site:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      # The password is apart from the address, where some characters would need escaping.
      DATABASE_URL: postgres://almanac@postgres:5432/almanac
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      ALMANAC_URL: ${ALMANAC_URL:-http://localhost:3000}
      ALMANAC_DEMO: ${ALMANAC_DEMO:-0}
    ports:
      - "127.0.0.1:3000:3000"
    volumes:
      - data:/data

  postgres:
    image: postgres:18-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: almanac
      POSTGRES_DB: almanac
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    healthcheck:
      # Over TCP: while the image sets up a new database, only its socket answers.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=almanac"]
      interval: 5s
      retries: 12
    volumes:
      - postgres:/var/lib/postgresql

volumes:
  data:
  postgres:

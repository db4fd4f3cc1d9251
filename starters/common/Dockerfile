FROM node:22-bookworm-slim AS base
ENV NODE_ENV=production NEXT_TELEMETRY_DISABLED=1
# The same folder in both stages: a build that has moved counts as out of date.
WORKDIR /app

FROM base AS build
COPY package.json package-lock.json .npmrc ./
COPY vendor vendor
RUN npm ci --omit=dev --no-audit
COPY . .
RUN node bin/almanac.mjs build && rm -rf .next/cache

FROM base AS site
ENV ALMANAC_HOST=0.0.0.0 PORT=3000 ALMANAC_DATA_DIR=/data
# The code stays root's. The server can write only to its data and Next's cache.
COPY --from=build /app ./
RUN install -d -o node -g node /data .next/cache && ln -s /app/bin/almanac.mjs /usr/local/bin/almanac
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/api/health').then((answer) => process.exit(answer.ok ? 0 : 1))"]
# No shell and no npm in between, so that SIGTERM reaches the server.
CMD ["node", "bin/almanac.mjs", "start"]

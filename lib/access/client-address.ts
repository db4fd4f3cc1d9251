/** The server sets this from the socket on every request, over whatever the client sent. */
export const CLIENT_ADDRESS_HEADER = "x-almanac-client-address";

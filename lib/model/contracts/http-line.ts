export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

export type HttpLine = `${Method} ${string}`;

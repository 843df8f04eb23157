// Jupyter's wire protocol: https://jupyter-client.readthedocs.io/en/latest/messaging.html#the-wire-protocol
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";

/** The content of a connection file. */
export interface Connection {
  transport: string;
  ip: string;
  key?: string;
  signature_scheme?: string;
  [port: `${string}_port`]: number;
}

export type Json = Record<string, unknown>;

export interface Request {
  socket: "shell" | "control";
  /** The route back to the client. */
  identities: Uint8Array[];
  header: { msg_type: string; username?: string };
  metadata: Json;
  content: Json;
}

export interface Outgoing {
  socket: Request["socket"] | "iopub";
  type: string;
  /** As JSON, so that what cannot be sent fails in the cell that made it. */
  content: string;
  metadata?: Json;
  parent?: Pick<Request, "identities" | "header">;
}

const DELIMITER = "<IDS|MSG>";
/** A kernel has a session of its own, by which clients notice a restart. */
const SESSION = randomUUID();

export const asJson = (value: unknown): Json => (typeof value === "object" && value !== null ? (value as Json) : {});

export const replyType = ({ header }: Request): string => header.msg_type.replace(/request$/, "reply");

export function addressOf(connection: Connection, socket: string): string {
  const { transport, ip } = connection;
  return `${transport}://${ip}${transport === "ipc" ? "-" : ":"}${connection[`${socket}_port`]}`;
}

function sign({ key, signature_scheme }: Connection, parts: (string | Buffer)[]): string {
  if (!key) return "";
  const hmac = createHmac(signature_scheme?.replace(/^hmac-/, "") || "sha256", key);
  for (const part of parts) hmac.update(part);
  return hmac.digest("hex");
}

/** Undefined if the frames are not a message, or are wrongly signed. Then there is nobody to answer. */
export function decode(connection: Connection, socket: Request["socket"], frames: Buffer[]): Request | undefined {
  const delimiter = frames.findIndex((frame) => frame.equals(Buffer.from(DELIMITER)));
  // Buffers may follow these four parts. They are not signed.
  const [signature, ...parts] = frames.slice(delimiter + 1, delimiter + 6);
  if (delimiter < 0 || parts.length < 4) return undefined;
  const expected = Buffer.from(sign(connection, parts));
  const isSigned = signature.length === expected.length && timingSafeEqual(signature, expected);
  if (connection.key && !isSigned) return undefined;

  const [header, , metadata, content] = parts.map(parse);
  if (typeof header.msg_type !== "string") return undefined;
  const identities = frames.slice(0, delimiter).map((frame) => Uint8Array.from(frame));
  return { socket, identities, header: header as Request["header"], metadata, content };
}

function parse(part: Buffer): Json {
  try {
    return asJson(JSON.parse(part.toString()));
  } catch {
    return {};
  }
}

export function encode(connection: Connection, message: Outgoing): (string | Uint8Array)[] {
  const { socket, type, content, metadata = {}, parent } = message;
  const header = {
    msg_id: randomUUID(),
    session: SESSION,
    username: parent?.header.username ?? "",
    date: new Date().toISOString(),
    msg_type: type,
    version: "5.3",
  };
  const parts = [...[header, parent?.header ?? {}, metadata].map((part) => JSON.stringify(part)), content];
  const route = socket === "iopub" ? [type] : (parent?.identities ?? []);
  return [...route, DELIMITER, sign(connection, parts), ...parts];
}

// The kernel's process: tslab's compiler, with our own messaging and a host for steklov/notebook.
// Jupyter passes a connection file. Our own client passes none, and writes the same JSON to standard input.
import { readFileSync } from "node:fs";
import { Channel } from "./messaging/channel.js";
import { kernelInfo } from "./messaging/info.js";

const connectionFile = process.argv[2];
const language = process.env.STEKLOV_LANGUAGE === "javascript" ? "javascript" : "typescript";
// Jupyter may signal at any time, even before there is a cell to interrupt.
process.on("SIGINT", () => {});

const channel = new Channel(JSON.parse(readFileSync(connectionFile ?? 0, "utf8")), kernelInfo(language));
// Imported only now, so that the sockets open while the compiler loads.
const { Server } = await import("./messaging/server.js");
const server = new Server(channel, { language, isInteractive: connectionFile !== undefined });
const endpoints = await channel.listen((request) => server.receive(request));
process.send?.(endpoints, () => process.disconnect());

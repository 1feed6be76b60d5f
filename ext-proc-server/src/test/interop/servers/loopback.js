// Preloaded into servers that would otherwise listen on every interface.
import { Server } from "node:net";

const listen = Server.prototype.listen;

Server.prototype.listen = function (port, ...rest) {
  const callbacks = rest.filter((argument) => typeof argument === "function");
  return listen.call(this, Number(port.port ?? port), "127.0.0.1", ...callbacks);
};

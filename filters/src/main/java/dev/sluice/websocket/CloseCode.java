package dev.sluice.websocket;

/** The codes with which Sluice closes a socket. */
public enum CloseCode {
  BROKEN_FRAME(1002),
  NOT_UTF8(1007),
  BLOCKED(1008),
  TOO_LARGE(1009);

  final int number;

  CloseCode(int number) {
    this.number = number;
  }

  /** Whether a peer may send this code. Some are only for an API to report. */
  static boolean isForTheWire(int number) {
    return (number >= 1000 && number <= 1003)
        || (number >= 1007 && number <= 1014)
        || (number >= 3000 && number <= 4999);
  }
}

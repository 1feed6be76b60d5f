package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.regex.Pattern;

/** One end of a WebSocket or a tunnel, driven byte by byte. It shares no code with Sluice. */
final class SocketPeer implements AutoCloseable {
  static final int TEXT = 0x81;
  static final int BINARY = 0x82;
  static final int CLOSE = 0x88;
  static final int PING = 0x89;
  static final int PONG = 0x8A;
  private static final int PATIENCE_MILLIS = 30_000;
  private static final Pattern KEY = Pattern.compile("(?i)sec-websocket-key: (\\S+)");

  final DataInputStream in;
  private final Socket socket;
  private final boolean isClient;

  private SocketPeer(Socket socket, boolean isClient) throws IOException {
    socket.setSoTimeout(PATIENCE_MILLIS);
    socket.setTcpNoDelay(true);
    this.socket = socket;
    this.isClient = isClient;
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
  }

  static ServerSocket listen() throws IOException {
    ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    server.setSoTimeout(PATIENCE_MILLIS);
    return server;
  }

  static SocketPeer accept(ServerSocket server) throws IOException {
    return new SocketPeer(server.accept(), false);
  }

  static SocketPeer dial(Gateway gateway) throws IOException {
    return new SocketPeer(
        new Socket(InetAddress.getLoopbackAddress(), gateway.uri("/").getPort()), true);
  }

  /** {@code more} is further header lines, each with its line end. */
  SocketPeer askForUpgrade(String path, String more) throws IOException {
    return write(
        ("GET " + path + " HTTP/1.1\r\nhost: example.com\r\nconnection: upgrade\r\n")
            + "upgrade: websocket\r\nsec-websocket-version: 13\r\n"
            + ("sec-websocket-key: AAAAAAAAAAAAAAAAAAAAAA==\r\n" + more + "\r\n"));
  }

  /** Answers a handshake with a 101, and returns the request. */
  @SuppressWarnings("deprecation") // RFC 6455 prescribes SHA-1.
  String agree(String more) throws IOException {
    String request = readHead();
    String key = KEY.matcher(request).results().map(found -> found.group(1)).findAny().orElse("");
    byte[] proof =
        Hashing.sha1().hashString(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11", UTF_8).asBytes();
    write(
        "HTTP/1.1 101 Switching Protocols\r\nconnection: upgrade\r\nupgrade: websocket\r\n"
            + ("sec-websocket-accept: " + Base64.getEncoder().encodeToString(proof))
            + ("\r\n" + more + "\r\n"));
    return request;
  }

  String readHead() throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      head.append((char) in.readUnsignedByte());
    }
    return head.toString();
  }

  /** One character a byte, here and in {@link #read}. */
  SocketPeer write(String bytes) throws IOException {
    socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    return this;
  }

  String read(int bytes) throws IOException {
    return new String(in.readNBytes(bytes), ISO_8859_1);
  }

  /** Returns the bytes that were sent. */
  String send(int firstByte, String payload) throws IOException {
    String frame = frame(firstByte, payload);
    write(frame);
    return frame;
  }

  String frame(int firstByte, String payload) {
    int length = payload.length();
    int maskBit = isClient ? 0x80 : 0;
    ByteBuffer frame = ByteBuffer.allocate(length + 14).put((byte) firstByte);
    if (length < 126) {
      frame.put((byte) (maskBit | length));
    } else if (length < 65_536) {
      frame.put((byte) (maskBit | 126)).putShort((short) length);
    } else {
      frame.put((byte) (maskBit | 127)).putLong(length);
    }
    byte[] mask = isClient ? new byte[] {17, -2, 93, 64} : new byte[0];
    frame.put(mask);
    for (int i = 0; i < length; i++) {
      frame.put((byte) (payload.charAt(i) ^ (isClient ? mask[i % 4] : 0)));
    }
    return new String(frame.array(), 0, frame.position(), ISO_8859_1);
  }

  /** The payload of the next frame, which must start with this byte. */
  String expect(int firstByte) throws IOException {
    int first = in.readUnsignedByte();
    int second = in.readUnsignedByte();
    int length = second & 0x7F;
    length = length == 126 ? in.readUnsignedShort() : length == 127 ? (int) in.readLong() : length;
    byte[] mask = second > 0x7F ? in.readNBytes(4) : new byte[4];
    byte[] payload = in.readNBytes(length);
    for (int i = 0; i < length; i++) {
      payload[i] ^= mask[i % 4];
    }
    String text = new String(payload, ISO_8859_1);
    assertThat(first).as("the first byte of the frame with %s", text).isEqualTo(firstByte);
    assertThat(second > 0x7F).as("masked").isEqualTo(!isClient);
    return text;
  }

  void answerPing() throws IOException {
    send(PONG, expect(PING));
  }

  /** Plays a server until it is closed, and returns as {@link #expectClose} does. */
  String answerPingsUntilClose() throws IOException {
    for (in.mark(1); in.readUnsignedByte() == PING; in.mark(1)) {
      in.reset();
      answerPing();
    }
    in.reset();
    return expectClose();
  }

  /** The next frame's code and reason, with a space between. */
  String expectClose() throws IOException {
    String payload = expect(CLOSE);
    return ((payload.charAt(0) << 8 | payload.charAt(1)) + " " + payload.substring(2)).strip();
  }

  /** What comes until the connection is closed. */
  String rest() throws IOException {
    try {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (SocketException reset) {
      return "";
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}

package dev.sluice.bench.egress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * An HTTP/1.1 request or response, written by hand because a client library would resolve its host.
 *
 * @param headers by their names in lower case, without those that frame the body
 * @param body a char for each byte
 */
record HttpMessage(String line, Map<String, String> headers, String body) {
  static HttpMessage request(String method, String url) {
    int scheme = url.indexOf("://");
    if (scheme < 0) {
      throw new IllegalArgumentException("the URL has no host");
    }
    String rest = url.substring(scheme + 3);
    String host = rest.split("[/?]", 2)[0];
    String target = rest.substring(host.length());
    return new HttpMessage(
        method + (target.startsWith("/") ? " " : " /") + bytesOf(target) + " HTTP/1.1",
        Map.of("host", bytesOf(host)),
        "");
  }

  static HttpMessage response(String status) {
    return new HttpMessage("HTTP/1.1 " + status, Map.of(), "");
  }

  static String bytesOf(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  HttpMessage with(String name, String value) {
    Map<String, String> more = new TreeMap<>(headers);
    more.put(name.toLowerCase(Locale.ROOT), bytesOf(value));
    return new HttpMessage(line, more, body);
  }

  HttpMessage withBody(String type, String text) {
    return new HttpMessage(line, with("content-type", type).headers, bytesOf(text));
  }

  String header(String name) {
    return headers.getOrDefault(name, "");
  }

  boolean isUpgrade() {
    return headers.containsKey("upgrade");
  }

  /** Whether all of the other is here. A proxy may add headers. */
  boolean holds(HttpMessage sent) {
    return line.equals(sent.line)
        && body.equals(sent.body)
        && headers.entrySet().containsAll(sent.headers.entrySet());
  }

  void write(OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder(line).append("\r\n");
    headers.forEach((name, value) -> text.append(name).append(": ").append(value).append("\r\n"));
    if (!isUpgrade()) {
      text.append("connection: close\r\n");
      if (!line.startsWith("GET ") || !body.isEmpty()) {
        text.append("content-length: ").append(body.length()).append("\r\n");
      }
    }
    out.write(text.append("\r\n").append(body).toString().getBytes(ISO_8859_1));
  }

  /** Reads a message. One that is cut off in its body is returned as far as it came. */
  static HttpMessage read(InputStream in) throws IOException {
    String first = readLine(in);
    Map<String, String> headers = new TreeMap<>();
    for (String field = readLine(in); !field.isEmpty(); field = readLine(in)) {
      String[] parts = field.split(":", 2);
      headers.put(parts[0].toLowerCase(Locale.ROOT), parts[1].strip());
    }
    String length = headers.remove("content-length");
    boolean isChunked = headers.remove("transfer-encoding") != null;
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try {
      if (isChunked) {
        for (int size; (size = Integer.parseInt(readLine(in), 16)) > 0; readLine(in)) {
          copy(in, size, body);
        }
        readLine(in);
      } else if (length != null) {
        copy(in, Integer.parseInt(length), body);
      } else if (first.startsWith("HTTP/") && !headers.containsKey("upgrade")) {
        in.transferTo(body);
      }
    } catch (IOException cutOff) {
      headers.put("cut-off", cutOff.toString());
    }
    return new HttpMessage(first, headers, body.toString(ISO_8859_1));
  }

  /** Byte by byte, so that nothing which arrived is lost to an exception. */
  private static void copy(InputStream in, int count, OutputStream out) throws IOException {
    for (int i = 0; i < count; i++) {
      out.write(next(in));
    }
  }

  private static String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = next(in); next != '\n'; next = next(in)) {
      line.append((char) next);
    }
    return line.toString().strip();
  }

  private static int next(InputStream in) throws IOException {
    int next = in.read();
    if (next < 0) {
      throw new EOFException("the connection was closed");
    }
    return next;
  }
}

package dev.sluice.egress;

import com.google.common.base.CharMatcher;
import dev.sluice.policy.Protocol;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the name of a header, a parameter or a key says about its value. */
final class Fields {
  private static final int LONGEST_NAME = 64;
  private static final CharMatcher JOINS = CharMatcher.anyOf("-_$.");

  private static final Set<String> CREDENTIAL_HEADERS =
      Set.of("authorization", "cookie", "sec-websocket-protocol", "dpop");
  private static final List<String> CREDENTIAL_ENDINGS =
      List.of("key", "token", "secret", "auth", "authorization", "jwt", "password");

  private static final List<String> HANDLE_ENDINGS =
      List.of(
          "id",
          "cursor",
          "signature",
          "sig",
          "hash",
          "digest",
          "checksum",
          "etag",
          "nonce",
          "state",
          "challenge",
          "verifier",
          "marker",
          "continuation",
          "credential",
          "integrity",
          "hmac",
          "assertion",
          "handle");
  private static final Set<String> HANDLES =
      Set.of(
          "after",
          "before",
          "next",
          "page",
          "continue",
          "offset",
          "code",
          "policy",
          "ticket",
          "session",
          "h1",
          "samlrequest",
          "samlresponse");

  private static final Set<String> MODEL_STATE =
      Set.of(
          "signature",
          "thoughtsignature",
          "encryptedcontent",
          "encryptedindex",
          "redactedcontent",
          "data",
          "audio");

  private static final List<String> OPAQUE_HEADERS =
      List.of(
          "if-",
          "trace",
          "baggage",
          "sentry-trace",
          "signature",
          "sec-",
          "x-amz",
          "x-goog-",
          "x-ms-",
          "x-envoy-",
          "x-forwarded-client-cert",
          "mcp-",
          "referer");

  private static final Set<String> ASSETS =
      Set.of(
          "js", "mjs", "css", "map", "wasm", "woff", "woff2", "ttf", "png", "jpg", "jpeg", "gif",
          "webp", "avif", "svg", "mp4", "narinfo", "xz", "gz", "tgz", "zst", "zip", "whl", "jar");

  private Fields() {}

  /** Whether a header or a parameter is one with which a client logs in. */
  static boolean isCredential(String name) {
    return CREDENTIAL_HEADERS.contains(name) || endsIn(CREDENTIAL_ENDINGS, folded(name));
  }

  /** Whether it is for something that a server handed out, or that proves something to it. */
  static boolean isHandle(String name) {
    String folded = folded(name);
    return isCredential(name) || HANDLES.contains(folded) || endsIn(HANDLE_ENDINGS, folded);
  }

  /** Whether models' APIs keep sealed reasoning or raw sound under this key, at any length. */
  static boolean isModelState(String key, Protocol protocol) {
    return protocol == Protocol.WEBSOCKET
        ? key.equals("audio")
        : protocol == Protocol.LLM && MODEL_STATE.contains(folded(key));
  }

  static boolean isOpaqueHeader(String name) {
    return CREDENTIAL_HEADERS.contains(name) || OPAQUE_HEADERS.stream().anyMatch(name::startsWith);
  }

  /** Whether it is a kind of file that builds name after its content. */
  static boolean isAsset(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot > 0 && ASSETS.contains(fileName.substring(dot + 1));
  }

  private static String folded(String name) {
    return name.length() > LONGEST_NAME ? "" : JOINS.removeFrom(name).toLowerCase(Locale.ROOT);
  }

  private static boolean endsIn(List<String> endings, String name) {
    return endings.stream().anyMatch(name::endsWith);
  }
}

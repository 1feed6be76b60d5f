package dev.sluice.egress;

import dev.sluice.address.Authority;
import dev.sluice.json.JsonValue;
import java.util.stream.Stream;

/** URLs that a server has signed, for a client to fetch as they are. */
final class SignedUrls {
  private SignedUrls() {}

  static boolean isSigned(JsonValue query) {
    return Stream.of("X-Amz-Signature", "X-Goog-Signature", "Signature", "signature", "sig")
        .anyMatch(name -> query.get(name) != null);
  }

  /** Whether it is also for one of the stores to which downloads are redirected. */
  static boolean isForStorage(Authority to, JsonValue query) {
    return isSigned(query) && Sites.isStorage(to);
  }
}

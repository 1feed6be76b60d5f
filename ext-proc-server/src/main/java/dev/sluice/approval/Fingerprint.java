package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.filter.Exchange;
import dev.sluice.web.Upload;
import java.security.GeneralSecurityException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** The name of a request, the same on every replica and for every retry. */
final class Fingerprint {
  /** Part of the stored format: another number would give every masked request another name. */
  static final int ROUNDS = 100_000;

  private Fingerprint() {}

  static String of(
      Coverage request, Exchange exchange, List<Cause> causes, List<String> approvers) {
    Hasher hash = Hashing.sha256().newHasher();
    put(
        hash,
        List.of(
            exchange.agent(),
            exchange.identity().source().name(),
            exchange.policy().name(),
            exchange.origin().server(),
            exchange.visit().request().text(":method")));
    put(hash, new TreeSet<>(exchange.identity().scopes()));
    put(hash, approvers);
    // Else a retry could carry a secret in a part that is not covered, such as its id.
    TreeSet<String> findings = new TreeSet<>();
    for (Cause cause : causes) {
      Evidence evidence = cause.evidence();
      if (evidence != null) {
        findings.add(evidence.rules() + evidence.path());
      }
    }
    put(hash, findings);
    Upload body = exchange.visit().noted(Upload.SLOT);
    if (body != null) {
      put(hash, body.digest());
    }
    for (List<Token> part : request.parts()) {
      hash.putInt(part.size());
      for (Token token : part) {
        put(hash.putUnencodedChars(token.kind().name()), token.exact());
      }
    }
    return hash.hash().toString();
  }

  /**
   * Makes each guess at what was masked slow, as for a stored password. Replicas share no key with
   * which to prevent guessing altogether.
   */
  static String slowed(String fingerprint, Summary shown, int rounds) {
    byte[] salt = ("approval " + shown.agent()).getBytes(UTF_8);
    try {
      return HexFormat.of()
          .formatHex(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                  .generateSecret(new PBEKeySpec(fingerprint.toCharArray(), salt, rounds, 256))
                  .getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JVM has PBKDF2", e);
    }
  }

  private static void put(Hasher hash, Collection<String> texts) {
    hash.putInt(texts.size());
    texts.forEach(text -> put(hash, text));
  }

  private static void put(Hasher hash, String text) {
    hash.putInt(text.length()).putUnencodedChars(text);
  }
}

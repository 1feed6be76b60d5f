package dev.sluice.receipt;

import com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider;
import dev.sluice.thread.Daemons;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ed25519 from AWS-LC, which takes a quarter of Bouncy Castle's time. It is there for Linux on
 * x86-64 with glibc, and is not installed as a provider for anything else.
 */
final class NativeSigner {
  private static final Logger LOG = LoggerFactory.getLogger(NativeSigner.class);

  /** Loading takes a fifth of a second, which no receipt should wait for. */
  static final CompletableFuture<Boolean> LOADED =
      CompletableFuture.supplyAsync(
          NativeSigner::load, task -> Daemons.named("sluice-ed25519").newThread(task).start());

  private final Signature signature;

  NativeSigner(byte[] seed) throws GeneralSecurityException {
    signature = Signature.getInstance("Ed25519", AmazonCorrettoCryptoProvider.INSTANCE);
    signature.initSign(
        KeyFactory.getInstance("Ed25519")
            .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, seed)));
  }

  private static boolean load() {
    try {
      if (System.getProperty("os.name").equals("Linux")
          && System.getProperty("os.arch").equals("amd64")) {
        AmazonCorrettoCryptoProvider.INSTANCE.assertHealthy();
        return true;
      }
    } catch (RuntimeException | LinkageError e) {
      LOG.info("Receipts are signed in Java, which is slower: {}", e.toString());
    }
    return false;
  }

  byte[] sign(byte[] message) throws GeneralSecurityException {
    signature.update(message);
    return signature.sign();
  }
}

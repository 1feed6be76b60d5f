package dev.sluice.doctor;

import dev.sluice.config.Config;
import dev.sluice.tls.KeyMaterial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Whether a listener's certificates will do, now and for a while. */
final class KeyFiles {
  private static final Duration SOON = Duration.ofDays(14);

  private KeyFiles() {}

  static List<Diagnosis> check(Config.Tls files, String setting, Instant now) {
    KeyMaterial material;
    try {
      material = KeyMaterial.read(files, setting);
    } catch (IllegalArgumentException e) {
      return List.of(Diagnosis.fail(String.valueOf(e.getMessage())));
    }
    List<Diagnosis> found = new ArrayList<>();
    found.add(validity(setting + ".cert_file", material.chain().get(0), now));
    // One authority that is still good is enough: bundles keep old ones.
    material.authorities().stream()
        .max(Comparator.comparing(X509Certificate::getNotAfter))
        .ifPresent(authority -> found.add(validity(setting + ".client_ca_file", authority, now)));
    if (isReadableByAll(files.keyFile())) {
      found.add(Diagnosis.warn("every user can read " + files.keyFile() + ": chmod o-r it"));
    }
    return found;
  }

  @SuppressWarnings("JavaUtilDate") // A certificate gives nothing else.
  private static Diagnosis validity(String name, X509Certificate certificate, Instant now) {
    Instant start = certificate.getNotBefore().toInstant();
    Instant end = certificate.getNotAfter().toInstant();
    if (now.isBefore(start) || now.isAfter(end)) {
      return Diagnosis.fail(name + " is valid only from " + start + " to " + end);
    }
    return now.plus(SOON).isAfter(end)
        ? Diagnosis.warn(name + " expires at " + end)
        : Diagnosis.ok(name + " is valid until " + end);
  }

  private static boolean isReadableByAll(Path file) {
    try {
      return Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ);
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }
}

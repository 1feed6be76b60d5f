package dev.sluice.config;

import dev.sluice.admin.ApiSettings;
import dev.sluice.admin.Grant;
import dev.sluice.admin.Role;
import dev.sluice.approval.ApprovalRules;
import dev.sluice.explain.InForce;
import dev.sluice.policy.Policies;
import dev.sluice.redis.RedisSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One whole, checked configuration.
 *
 * @param inspection null while it has no token, and so is off
 * @param redis null when this process keeps all state itself
 */
public record Config(
    Server server,
    Admin admin,
    @Nullable Inspection inspection,
    Path dataDir,
    @Nullable RedisSettings redis,
    InForce inForce) {

  public Policies policies() {
    return inForce.policies();
  }

  /**
   * What is valid, but probably not meant. An unknown approver is no error, or else the reload that
   * revokes an approver's token would fail, and leave the token in force.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Set<String> approvers = new HashSet<>();
    for (Grant grant : admin.api().grants()) {
      String name = grant.operator().name();
      if (grant.isGuessable()) {
        warnings.add(
            "Wrong tokens from others can lock out the token of "
                + name
                + "; give it 32 random characters");
      }
      if (grant.operator().may(Role.APPROVER)) {
        approvers.add(name);
      }
    }
    policies().all().stream()
        .flatMap(ApprovalRules::namedIn)
        .filter(name -> !approvers.contains(name))
        .distinct()
        .sorted()
        .map(
            name ->
                "The approver "
                    + name
                    + " can approve nothing: no admin token has that name and the role approver")
        .forEach(warnings::add);
    return warnings;
  }

  /**
   * The ext_proc listener.
   *
   * @param drainDelay how long new streams are still taken after SIGTERM
   * @param drainTimeout how long open streams may go on after that
   */
  public record Server(
      Address listen, @Nullable Tls tls, Duration drainDelay, Duration drainTimeout) {}

  /** PEM files. With a {@code clientCaFile}, every client must show a certificate. */
  public record Tls(Path certFile, Path keyFile, @Nullable Path clientCaFile) {}

  /** The listener for the Kong plugin. */
  public record Inspection(Address listen, String token, @Nullable Tls tls) {
    /** Leaves out the token. */
    @Override
    public String toString() {
      return "Inspection[listen=" + listen + ", tls=" + tls + "]";
    }
  }

  /**
   * The admin listener.
   *
   * @param tokens those beside {@code token}
   */
  public record Admin(
      Address listen,
      @Nullable String token,
      List<Grant> tokens,
      boolean servesMcp,
      List<String> mcpOrigins) {
    public Admin(Address listen, @Nullable String token) {
      this(listen, token, List.of(), false, List.of());
    }

    public ApiSettings api() {
      return new ApiSettings(
          Stream.concat(Stream.ofNullable(token).map(Grant::ofAdmin), tokens.stream()).toList(),
          servesMcp,
          mcpOrigins);
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
      return "Admin[listen=" + listen + "]";
    }
  }
}

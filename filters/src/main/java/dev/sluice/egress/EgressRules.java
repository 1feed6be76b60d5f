package dev.sluice.egress;

import dev.sluice.access.Callers;
import dev.sluice.address.HostPattern;
import dev.sluice.policy.Glob;
import dev.sluice.policy.Setting;
import java.util.List;

/** What a policy says about destinations. An empty list of what is allowed is no list. */
public final class EgressRules {
  public static final Setting<Domains> GLOBAL = Setting.of(new Domains(List.of(), List.of()));
  public static final Setting<List<HostPattern>> ALLOWED = Setting.of(List.of());
  public static final Setting<List<HostPattern>> BLOCKED = Setting.of(List.of());
  public static final Setting<List<ForCallers>> CALLERS = Setting.of(List.of());
  public static final Setting<List<HostPattern>> ALLOWED_PRIVATE = Setting.of(List.of());
  public static final Setting<List<Scheme>> SCHEMES = Setting.of(List.of(Scheme.values()));
  public static final Setting<List<Integer>> PORTS = Setting.of(List.of());
  public static final Setting<Integer> MAX_URL_LENGTH = Setting.of(8192, 4096);
  public static final Setting<List<Provider>> PROVIDERS = Setting.of(List.of());
  public static final Setting<Logins> LOGINS = Setting.of(Logins.ANYWHERE, Logins.KNOWN_SITES);

  /** A WebSocket's handshake has one of these too. */
  public enum Scheme {
    HTTP,
    HTTPS
  }

  /** Where a credential of no known provider may go, if it stands where credentials do. */
  public enum Logins {
    ANYWHERE,
    KNOWN_SITES
  }

  public record Domains(List<HostPattern> allowed, List<HostPattern> blocked) {}

  /** For these callers, what is allowed takes the place of the policy's list. */
  public record ForCallers(Callers callers, Domains domains) {}

  /** The hosts to which the secrets that some rules find belong. */
  public record Provider(List<Glob> rules, List<HostPattern> hosts) {}

  private EgressRules() {}
}

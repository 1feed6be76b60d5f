package dev.sluice.envoycheck;

/** The release that a dump names. A bootstrap names none, and is neither before nor from any. */
record EnvoyRelease(Field version) {
  static EnvoyRelease of(Proxy proxy) {
    return new EnvoyRelease(proxy.bootstrap.get("node.user_agent_build_version.version"));
  }

  boolean isBefore(int minor, int patch) {
    long own = part("minor_number");
    return part("major_number") == 1 && (own < minor || (own == minor && part("patch") < patch));
  }

  boolean isFrom(int minor) {
    return part("major_number") > 0 && !isBefore(minor, 0);
  }

  void check(Findings findings) {
    Findings.About found = findings.about("Envoy 1." + part("minor_number") + "." + part("patch"));
    String fix = "Upgrade Envoy to 1.36.2 or later.";
    if (isBefore(34, 0)) {
      String why = "This Envoy does not report its body modes, so Sluice refuses all its traffic.";
      found.add(Check.OLD_ENVOY, version, why, fix);
    } else if (isBefore(36, 2)) {
      found.add(Check.UNSUPPORTED_ENVOY, version, "Sluice is not tested with this Envoy.", fix);
    }
  }

  private long part(String name) {
    return version.get(name).number(0);
  }
}

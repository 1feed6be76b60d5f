package dev.sluice.remedy;

/**
 * What governs a finding that no exemption can set aside.
 *
 * @param key of the configuration; empty if there is none, or the advice names several
 * @param isInPolicy whether the key is one of a policy
 * @param page of the console; may be empty
 */
record Lever(String advice, String key, boolean isInPolicy, String page) {
  static Lever inPolicy(String key, String advice) {
    return new Lever(advice, key, true, "");
  }

  static Lever atTop(String key, String advice) {
    return new Lever(advice, key, false, "");
  }

  static Lever noKey(String advice) {
    return atTop("", advice);
  }

  Lever onPage(String name) {
    return new Lever(advice, key, isInPolicy, name);
  }
}

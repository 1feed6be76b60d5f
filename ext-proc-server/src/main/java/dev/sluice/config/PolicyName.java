package dev.sluice.config;

/** A mention of a policy, which can be checked only once all policies are read. */
record PolicyName(String name, Place place) {
  static final Scalar<PolicyName> TYPE =
      new Scalar<>("a policy or preset", Scalars.text("").literal(), false, PolicyName::new);
}

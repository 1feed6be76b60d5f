package dev.sluice.admin;

import static java.util.Objects.requireNonNullElse;

/** This build. */
public final class Release {
  public static final String VERSION =
      requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "(not packaged)");

  private Release() {}
}

package dev.sluice.credential;

/** Where a credential's value comes from. */
public sealed interface Source {
  /** The configuration's word for it. */
  String key();

  /** The value is empty if the variable is not set. */
  record Environment(String value) implements Source {
    @Override
    public String key() {
      return "env";
    }

    /** Leaves out the value. */
    @Override
    public String toString() {
      return "Environment";
    }
  }

  /** The path is absolute. */
  record File(String path) implements Source {
    @Override
    public String key() {
      return "file";
    }
  }

  /** The encrypted store, under the credential's name. */
  record Stored() implements Source {
    @Override
    public String key() {
      return "stored";
    }
  }
}

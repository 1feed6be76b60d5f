package dev.sluice.receipt;

import dev.sluice.audit.Entry;

/** A decision that waits for its receipt, with the digest of the configuration that made it. */
record Pending(Entry entry, String configuration) {}

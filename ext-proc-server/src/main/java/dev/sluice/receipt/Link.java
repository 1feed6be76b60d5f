package dev.sluice.receipt;

/**
 * A receipt, as the next one refers to it.
 *
 * @param key the public key that signed it, in hex
 */
record Link(long seq, String hash, String key) {}

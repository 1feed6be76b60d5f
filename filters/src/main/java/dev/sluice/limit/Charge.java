package dev.sluice.limit;

/**
 * A number of calls to take from one bucket.
 *
 * @param bucket short printable ASCII without braces; the same bucket always has the same rate
 */
public record Charge(String bucket, Rate rate, int calls) {}

package dev.sluice.limit;

/**
 * A number of calls, or of bytes, to take from one bucket.
 *
 * @param bucket short printable ASCII without braces; the same bucket always has the same rate
 * @param holder empty, unless this is a lease: then the bucket has {@code burst} places, which do
 *     not refill. They are free again once released, or a {@code window} after their process died.
 */
public record Charge(String bucket, Rate rate, int calls, String holder) {
  public Charge(String bucket, Rate rate, int calls) {
    this(bucket, rate, calls, "");
  }

  public boolean isLease() {
    return !holder.isEmpty();
  }
}

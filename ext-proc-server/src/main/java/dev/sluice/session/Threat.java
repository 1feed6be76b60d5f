package dev.sluice.session;

import java.util.List;

/**
 * A score, as it was at one time. It decays when it is read, so clean calls write nothing.
 *
 * @param fadesAt when too little is left to be worth keeping
 * @param forgivenAt when an operator last set it to zero
 * @param denials hashes of the policy denials that have scored
 */
record Threat(double score, long at, long fadesAt, long forgivenAt, List<Integer> denials) {
  static final Threat NONE = new Threat(0, 0, 0, 0, List.of());

  private static final int MOST_DENIALS = 64;
  private static final int HALF_LIVES_TO_FADE = 6;

  /** To two decimal places. */
  double scoreAt(long now, Scale scale) {
    return Math.round(100 * exactlyAt(now, scale)) / 100.0;
  }

  // Another replica's clock, or a change that waited for the store, may be behind this score.
  private double exactlyAt(long now, Scale scale) {
    return score * Math.pow(0.5, Math.max(0, now - at) / (double) scale.halfLife().toMillis());
  }

  Threat plus(double points, long now, Scale scale) {
    long latest = Math.max(at, now);
    return new Threat(
        Math.min(scale.ceiling(), exactlyAt(now, scale) + points),
        latest,
        latest + HALF_LIVES_TO_FADE * scale.halfLife().toMillis(),
        forgivenAt,
        denials);
  }

  Threat withDenial(int hash) {
    return new Threat(score, at, fadesAt, forgivenAt, Session.append(denials, hash, MOST_DENIALS));
  }

  Threat forgiven(long now) {
    return new Threat(0, now, 0, now, denials);
  }
}

package dev.sluice.server;

import dev.sluice.engine.Decision;
import dev.sluice.filter.Filter;
import dev.sluice.sequence.SecretsInPieces;
import dev.sluice.sequence.Sequences;
import dev.sluice.sequence.Trail;
import dev.sluice.sequence.Trails;
import dev.sluice.session.SessionMemory;
import java.time.InstantSource;
import java.util.List;

/** Sequences across calls, and secrets that are sent in pieces. */
final class SequenceFeature implements Feature {
  private final Trails trails;
  private final Sequences sequences;
  private final SecretsInPieces pieces;

  SequenceFeature(Means means) {
    State state = means.state();
    trails =
        new Trails(
            state.records("sequences.v1", Trail.class),
            state.records("sequences-monitored.v1", Trail.class),
            state::isBlind,
            InstantSource.system());
    sequences = new Sequences(trails);
    pieces = new SecretsInPieces(trails);
  }

  @Override
  public List<Filter> late() {
    return List.<Filter>of((Filter.Immediate) pieces::judge, (Filter.Immediate) sequences::judge);
  }

  @Override
  public List<Filter> last() {
    return List.of(
        (Filter.Immediate) pieces::remember, (Filter.Immediate) sequences::advance, trails::spread);
  }

  @Override
  public void decided(Decision decision) {
    sequences.decided(decision);
  }

  @Override
  public List<SessionMemory> memories() {
    return List.of(trails);
  }
}

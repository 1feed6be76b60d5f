package dev.sluice.verify;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One verification: reads each file once, and gives its lines to the chain that they continue. */
public final class Verifier {
  private final InputStream standardInput;
  private final Chain.Context context;
  private final Heads heads = new Heads();
  private final List<Trail> trails = new ArrayList<>();
  private final Map<String, Trail> byStem = new HashMap<>();
  private final List<Finding> problems = new ArrayList<>();
  private final List<Finding> notes = new ArrayList<>();

  private interface Reading {
    void read(Lines lines) throws IOException;
  }

  private interface Taking {
    void take(Line line) throws Invalid;
  }

  private Verifier(TrustedKeys keys, InputStream standardInput) {
    this.context = new Chain.Context(keys, new Endorsements(), new Prunings());
    this.standardInput = standardInput;
  }

  /**
   * A path is a file, a folder, or {@code -} for standard input.
   *
   * @throws IllegalArgumentException if a path does not exist
   */
  public static Report verify(
      List<String> paths, List<String> headFiles, TrustedKeys keys, InputStream standardInput) {
    if (paths.contains(Inputs.STANDARD_INPUT) && headFiles.contains(Inputs.STANDARD_INPUT)) {
      throw new IllegalArgumentException("standard input cannot hold both the receipts and a head");
    }
    headFiles.forEach(Inputs::checkExists);
    return new Verifier(keys, standardInput).verify(new Inputs(paths), headFiles);
  }

  private Report verify(Inputs inputs, List<String> headFiles) {
    problems.addAll(inputs.problems);
    inputs.endorsements.forEach(file -> readEach(file, this::takeEndorsement));
    headFiles.forEach(file -> readEach(file, this::takeHead));
    inputs.receipts.forEach(file -> read(file, lines -> readReceipts(file, lines)));

    List<Chain> chains = trails.stream().flatMap(trail -> trail.chains().stream()).toList();
    chains.stream().map(Chain::end).filter(Objects::nonNull).forEach(problems::add);
    if (chains.isEmpty() && problems.isEmpty()) {
      problems.add(new Finding(new Place("the input", 0), null, "holds no receipt"));
    }
    // After a break, endorsements are left over only because the rest was not read.
    boolean wasReadThrough = problems.isEmpty();
    problems.addAll(heads.missing());
    if (wasReadThrough) {
      context.endorsements().leftOver(chains).forEach(each -> judgeLeftOver(each, chains));
    }
    return new Report(chains, heads, problems, notes, inputs.skipped, !context.keys().isEmpty());
  }

  /** Endorsements outlive retention, so one is a fault only if its chain is here. */
  private void judgeLeftOver(Endorsement endorsement, List<Chain> chains) {
    String key = endorsement.oldKey();
    String change =
        "endorses a change from key %s after seq %s"
            .formatted(key, Long.toUnsignedString(endorsement.finalSeq()));
    Place place = endorsement.place();
    if (chains.stream().anyMatch(chain -> chain.isOfActions() && chain.signers.contains(key))) {
      problems.add(
          new Finding(
              place, null, change + ", which its chain does not make: receipts are missing"));
    } else {
      notes.add(new Finding(place, null, change + ", in a chain that is not here"));
    }
  }

  private void takeEndorsement(Line line) throws Invalid {
    if (line.endorsement == null) {
      throw new Invalid("expected an endorsement, as the file starts with one");
    }
    context.endorsements().add(line.endorsement);
  }

  private void takeHead(Line line) throws Invalid {
    if (line.receipt == null) {
      throw new Invalid("a head must be a receipt");
    }
    heads.add(line.receipt);
  }

  private void readReceipts(String file, Lines lines) throws IOException {
    Line line = lines.next();
    Trail named = byStem.get(Inputs.stem(file));
    if (line == null) {
      noteEmpty(new Place(file, 0), named);
      return;
    }
    Trail trail = trailFor(line, named, !Inputs.ends(file, ".jsonl") && lines.isAtEnd());
    byStem.put(Inputs.stem(file), trail);
    if (trail.problem() != null) {
      return;
    }
    for (; line != null; line = lines.next()) {
      trail.accept(line);
      Finding problem = trail.problem();
      if (problem != null) {
        problems.add(problem);
        return;
      }
    }
    if (trail.chains().isEmpty()) {
      problems.add(new Finding(new Place(file, 0), null, "holds no receipt"));
    }
  }

  /** By the links where they hold; else by the files' names, so that a break has its chain. */
  private Trail trailFor(Line first, @Nullable Trail named, boolean isOnlyLine) {
    for (Trail trail : trails) {
      if (trail.isContinuedBy(first)) {
        return trail;
      }
    }
    boolean starts =
        first.entry != null
            ? first.entry.follows(null)
            : first.receipt != null && first.receipt.startsChain();
    if (named != null && !starts && !isOnlyLine) {
      return named;
    }
    Trail trail = new Trail(context, heads, isOnlyLine);
    trails.add(trail);
    return trail;
  }

  /** A writer may stop between making a chain's next file and writing to it. */
  private void noteEmpty(Place file, @Nullable Trail named) {
    Finding empty = new Finding(file, null, "is empty");
    if (named == null || named.chains().isEmpty()) {
      problems.add(empty);
    } else {
      named.chains().iterator().next().notes.add(Notes.Kind.EMPTY_FILE, empty);
    }
  }

  private void readEach(String file, Taking taking) {
    read(
        file,
        lines -> {
          if (lines.isAtEnd()) {
            problems.add(new Finding(new Place(file, 0), null, "is empty"));
          }
          for (Line line = lines.next(); line != null; line = lines.next()) {
            try {
              if (line.fault != null) {
                throw new Invalid(line.fault);
              }
              taking.take(line);
            } catch (Invalid e) {
              problems.add(new Finding(line.place, line.claimedSeq, e.why()));
              return;
            }
          }
        });
  }

  private void read(String file, Reading reading) {
    try (InputStream in =
        file.equals(Inputs.STANDARD_INPUT) ? standardInput : Files.newInputStream(Path.of(file))) {
      reading.read(new Lines(file, in, context.keys()));
    } catch (IOException e) {
      problems.add(new Finding(new Place(file, 0), null, Inputs.whyUnreadable(e)));
    }
  }
}

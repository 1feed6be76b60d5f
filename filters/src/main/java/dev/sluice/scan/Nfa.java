package dev.sluice.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Thompson's automaton for an expression. A node either reads a byte or forks. A position in it is
 * a sorted array of the nodes that read, led by {@link #END} if a match may end there.
 */
final class Nfa {
  private static final int END = 0;
  private static final int NO_FORK = -1;
  private static final int MAX_SIZE = 250_000;
  private static final ByteSet NOTHING = new ByteSet(new BitSet());

  private ByteSet[] reads = new ByteSet[64];
  private int[] next = new int[64];
  private int[] fork = new int[64];
  private int size;
  private int expansions;
  private final int start;

  // Scratch space for the steps, which hold the lock.
  private final boolean[] seen;
  private int[] pending = new int[16];
  private long work;

  /** Throws {@link IllegalArgumentException} if repeats multiply beyond reason. */
  Nfa(Syntax syntax) {
    start = compile(syntax, add(NOTHING, END, NO_FORK));
    resize(size);
    seen = new boolean[size];
  }

  /** Returns the node that matches the syntax and goes on to {@code then}. */
  private int compile(Syntax syntax, int then) {
    if (++expansions > MAX_SIZE) {
      throw new IllegalArgumentException(
          "with its repeats written out, the expression has more than " + MAX_SIZE + " parts");
    }
    if (syntax instanceof ByteSet bytes) {
      return add(bytes, then, NO_FORK);
    }
    if (syntax instanceof Syntax.Sequence sequence) {
      int first = then;
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        first = compile(sequence.parts().get(i), first);
      }
      return first;
    }
    if (syntax instanceof Syntax.Choice choice) {
      List<Syntax> options = choice.options();
      int first = compile(options.get(0), then);
      for (int i = 1; i < options.size(); i++) {
        first = add(NOTHING, compile(options.get(i), then), first);
      }
      return first;
    }
    return repeat((Syntax.Repeat) syntax, then);
  }

  private int repeat(Syntax.Repeat repeat, int then) {
    int first = then;
    int required = repeat.least();
    if (repeat.most() == Syntax.Repeat.ENDLESS) {
      int loop = add(NOTHING, END, then);
      int body = compile(repeat.body(), loop);
      next[loop] = body;
      first = required-- > 0 ? body : loop;
    } else {
      for (int i = required; i < repeat.most(); i++) {
        first = add(NOTHING, compile(repeat.body(), first), then);
      }
    }
    for (int i = 0; i < required; i++) {
      first = compile(repeat.body(), first);
    }
    return first;
  }

  private int add(ByteSet bytes, int then, int otherwise) {
    if (size == reads.length) {
      resize(size * 2);
    }
    reads[size] = bytes;
    next[size] = then;
    fork[size] = otherwise;
    return size++;
  }

  private void resize(int length) {
    reads = Arrays.copyOf(reads, length);
    next = Arrays.copyOf(next, length);
    fork = Arrays.copyOf(fork, length);
  }

  static boolean accepts(int[] position) {
    return position.length > 0 && position[0] == END;
  }

  int size() {
    return size;
  }

  ByteSet reads(int node) {
    return reads[node];
  }

  /** The bytes that some node tells from the byte below. */
  BitSet edges() {
    BitSet edges = new BitSet();
    for (ByteSet bytes : reads) {
      bytes.addEdgesTo(edges);
    }
    return edges;
  }

  synchronized int[] initial() {
    return follow(push(start, 0));
  }

  /** The position after a byte. It is empty if no match can follow. */
  synchronized int[] step(int[] position, int value) {
    int count = 0;
    for (int node : position) {
      if (reads[node].contains(value)) {
        count = push(next[node], count);
      }
    }
    work += position.length;
    return follow(count);
  }

  /** The position after any of the bytes that {@linkplain Openings#fold fold} to this one. */
  synchronized int[] stepFolded(int[] position, int value) {
    int count = 0;
    for (int node : position) {
      if (reads[node].containsFolded(value)) {
        count = push(next[node], count);
      }
    }
    work += position.length;
    return follow(count);
  }

  /** How many nodes all steps so far have looked at. */
  synchronized long work() {
    return work;
  }

  private int[] follow(int pushed) {
    int count = pushed;
    for (int i = 0; i < count; i++) {
      int node = pending[i];
      if (fork[node] != NO_FORK) {
        count = push(fork[node], push(next[node], count));
      }
    }
    work += count;
    int reading = 0;
    for (int i = 0; i < count; i++) {
      int node = pending[i];
      seen[node] = false;
      if (fork[node] == NO_FORK) {
        pending[reading++] = node;
      }
    }
    Arrays.sort(pending, 0, reading);
    return Arrays.copyOf(pending, reading);
  }

  private int push(int node, int count) {
    if (seen[node]) {
      return count;
    }
    seen[node] = true;
    if (count == pending.length) {
      pending = Arrays.copyOf(pending, count * 2);
    }
    pending[count] = node;
    return count + 1;
  }
}

package dev.sluice.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Aho and Corasick's construction, changed so that an opening is not begun inside a word.
 *
 * <p>A state is a node in the trie of openings, with the state that stands for all the attempts
 * that began later. Its row is that state's row, with the node's children laid over it. Beneath
 * them all lie three states with no attempt: between words, inside one, and after a backslash.
 */
final class SweepBuilder {
  private static final int BETWEEN_WORDS = SweepTable.INITIAL;
  private static final int IN_WORD = 1;
  private static final int AFTER_BACKSLASH = 2;

  /** These have columns of their own in any table, so that it knows where words begin. */
  private static final String KNOWN = "\\abcdefghijklmnopqrstuvwxyz0123456789";

  private static final class Node {
    final int column;
    final int depth;
    @Nullable Node firstChild;
    @Nullable Node sibling;
    @Nullable Stop stop;
    @Nullable State lastState;

    Node(int column, int depth) {
      this.column = column;
      this.depth = depth;
    }
  }

  /** Both {@code later} and {@code cell} are as the table holds them: a row or a stop. */
  private record State(Node node, int later, int cell, @Nullable State sameNode) {}

  private final int[] columns = new int[256];
  private int width = 1;
  private final Node atWordStart = new Node(0, 0);
  private final Node anywhere = new Node(0, 0);
  private final List<State> unfilled = new ArrayList<>();
  private final List<char[]> rows = new ArrayList<>();
  private final List<Stop> stops = new ArrayList<>();
  private final StringBuilder resumes = new StringBuilder();

  private final StringBuilder depths = new StringBuilder();

  private SweepBuilder() {
    KNOWN.chars().forEach(this::column);
  }

  /** If there are too many openings for one table, they are cut shorter. */
  static SweepTable build(List<CompiledRule> rules) {
    for (int longest = Openings.MAX_LENGTH; longest > 0; longest = longest * 3 / 4) {
      SweepBuilder builder = new SweepBuilder();
      for (CompiledRule rule : rules) {
        for (Openings.Opening opening : rule.openings()) {
          builder.insert(rule, opening, Math.min(opening.text().length(), longest));
        }
      }
      if (builder.fillRows()) {
        return builder.table();
      }
    }
    throw new IllegalStateException("openings of one byte always fit");
  }

  private int column(int folded) {
    if (columns[folded] == 0) {
      columns[folded] = width++;
    }
    return columns[folded];
  }

  private void insert(CompiledRule rule, Openings.Opening opening, int length) {
    Node node = rule.matchesInsideWords() ? anywhere : atWordStart;
    for (int i = 0; i < length; i++) {
      node = child(node, column(opening.text().charAt(i)));
    }
    if (node.stop == null || !node.stop.rule().equals(rule)) {
      boolean isWhole = length == opening.text().length();
      node.stop =
          new Stop(
              rule,
              opening.text().substring(0, length),
              isWhole ? opening.followers() : Followers.ANY,
              node.stop);
    }
  }

  private static Node child(Node parent, int column) {
    for (Node child = parent.firstChild; child != null; child = child.sibling) {
      if (child.column == column) {
        return child;
      }
    }
    Node child = new Node(column, parent.depth + 1);
    child.sibling = parent.firstChild;
    parent.firstChild = child;
    return child;
  }

  /** Returns whether all states fit. */
  private boolean fillRows() {
    for (int state = BETWEEN_WORDS; state < SweepTable.IDLE_ROWS; state++) {
      rows.add(new char[width]);
    }
    for (int state = BETWEEN_WORDS; state < SweepTable.IDLE_ROWS; state++) {
      fillIdleRow(state);
    }
    for (int i = 0; i < unfilled.size(); i++) {
      if (rows.size() + stops.size() + 2 * width > SweepTable.LAST_CELL) {
        return false;
      }
      State state = unfilled.get(i);
      char[] row = rows.get(rowOf(state.cell()));
      System.arraycopy(rows.get(rowOf(state.later())), 0, row, 0, width);
      for (Node child = state.node().firstChild; child != null; child = child.sibling) {
        layOver(row, child);
      }
    }
    return true;
  }

  /** Mirrors {@link Text#isBoundary}. */
  private void fillIdleRow(int state) {
    char[] row = rows.get(state);
    for (int column = 0; column < width; column++) {
      row[column] = (char) (isAlphanumeric(column) ? IN_WORD : BETWEEN_WORDS);
    }
    row[columns['\\']] = AFTER_BACKSLASH;
    if (state == AFTER_BACKSLASH) {
      "nrt".chars().forEach(letter -> row[columns[letter]] = BETWEEN_WORDS);
    }
    for (Node child = anywhere.firstChild; child != null; child = child.sibling) {
      layOver(row, child);
    }
    for (Node child = atWordStart.firstChild; child != null; child = child.sibling) {
      if (state != IN_WORD || !isAlphanumeric(child.column)) {
        layOver(row, child);
      }
    }
  }

  private boolean isAlphanumeric(int column) {
    return column >= columns['a'] && column <= columns['9'];
  }

  private void layOver(char[] row, Node node) {
    row[node.column] = (char) cellOf(node, row[node.column]);
  }

  private int cellOf(Node node, int later) {
    for (State known = node.lastState; known != null; known = known.sameNode()) {
      if (known.later() == later) {
        return known.cell();
      }
    }
    // Where no opening goes on, the later attempts are all that is left, and their row will do.
    int cell = node.firstChild == null ? rowOf(later) : rows.size();
    Stop stop = isStop(later) ? stops.get(SweepTable.LAST_CELL - later) : null;
    for (Stop own = node.stop; own != null; own = own.next()) {
      stop = own.before(stop);
    }
    if (stop != null) {
      resumes.append((char) cell);
      depths.append((char) node.depth);
      cell = SweepTable.LAST_CELL - stops.size();
      stops.add(stop);
    }
    node.lastState = new State(node, later, cell, node.lastState);
    if (node.firstChild != null) {
      rows.add(new char[width]);
      unfilled.add(node.lastState);
    }
    return cell;
  }

  private boolean isStop(int cell) {
    return cell >= rows.size();
  }

  private int rowOf(int cell) {
    return isStop(cell) ? resumes.charAt(SweepTable.LAST_CELL - cell) : cell;
  }

  private SweepTable table() {
    int height = rows.size();
    char[] cells = new char[Integer.highestOneBit(height * width - 1) << 1];
    for (int state = 0; state < height; state++) {
      char[] row = rows.get(state);
      for (int column = 0; column < row.length; column++) {
        cells[column * height + state] = row[column];
      }
    }
    int[] offsets = new int[256];
    Arrays.setAll(offsets, value -> columns[Openings.fold(value)] * height);
    return new SweepTable(
        offsets,
        cells,
        height,
        stops.toArray(Stop[]::new),
        resumes.toString().toCharArray(),
        depths.toString().toCharArray());
  }
}

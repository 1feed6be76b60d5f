package dev.sluice.engine;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sluice.block.Block;
import dev.sluice.block.Cause;
import dev.sluice.filter.Verdict;
import dev.sluice.http.Bytes;
import dev.sluice.http.Direction;
import dev.sluice.http.HeaderEdits;
import dev.sluice.mcp.UnreadableException;
import dev.sluice.policy.Mode;
import dev.sluice.websocket.BadFrameException;
import dev.sluice.websocket.CloseCode;
import dev.sluice.websocket.FrameReader;
import dev.sluice.websocket.Frames;
import dev.sluice.websocket.Opcode;
import dev.sluice.websocket.Parcel;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Both directions of an open WebSocket. Only whole messages go on, so a close frame can follow at
 * any moment.
 */
final class Socket {
  private static final class Flow {
    final Direction direction;
    final FrameReader reader;
    final Bytes out = new Bytes();

    /** Whether a close frame has gone this way. Nothing follows it. */
    boolean closed;

    Flow(Direction direction) {
      this.direction = direction;
      this.reader = new FrameReader(direction);
    }

    void send(Opcode opcode, byte[] frames) {
      if (!closed) {
        out.add(frames);
        closed = opcode == Opcode.CLOSE;
      }
    }
  }

  private final Judge judge;
  private final SocketJudge messages;
  private final Flow toServer = new Flow(Direction.REQUEST);
  private final Flow toClient = new Flow(Direction.RESPONSE);

  /** In monitor mode, the block that must be carried out all the same. */
  private @Nullable Block binding;

  Socket(Judge judge) {
    this.judge = judge;
    this.messages = new SocketJudge(judge);
  }

  CompletableFuture<Step> apart(Supplier<CompletableFuture<Step>> judging) {
    return messages.apart(judging);
  }

  CompletableFuture<Step> read(Direction direction, byte[] chunk) {
    Flow flow = flow(direction);
    flow.reader.offer(chunk);
    return drain(flow);
  }

  // A loop while the filters answer at once, so that a chunk of many messages needs no deep stack.
  private CompletableFuture<Step> drain(Flow flow) {
    for (Parcel parcel = next(flow); parcel != null; parcel = next(flow)) {
      Parcel judged = parcel;
      CompletableFuture<?> taken =
          messages.judge(flow.direction, parcel, fate -> carryOut(flow, judged, fate));
      if (!taken.isDone() || taken.isCompletedExceptionally()) {
        return taken.thenCompose(done -> drain(flow));
      }
    }
    return completedFuture(step(flow));
  }

  private @Nullable Parcel next(Flow flow) {
    int maxBytes = judge.policy().limits().maxBytes();
    try {
      return flow.closed || binding != null ? null : flow.reader.next(maxBytes);
    } catch (BadFrameException e) {
      Cause cause =
          e.code() == CloseCode.TOO_LARGE
              ? Inflow.tooLarge(flow.direction, maxBytes)
              : UnreadableException.malformed(flow.direction, requireNonNull(e.getMessage())).why();
      close(e.code(), judge.decide(flow.direction, null, new Verdict.Deny(cause)).block());
      return null;
    }
  }

  private void carryOut(Flow flow, Parcel parcel, SocketJudge.Fate fate) {
    Block block = fate.block();
    byte[] instead = fate.instead();
    if (judge.policy().mode() == Mode.MONITOR) {
      binding = binding == null && judge.isBound() ? block : binding;
    } else if (block != null) {
      if (instead != null) {
        toClient.send(Opcode.TEXT, Frames.of(parcel.opcode(), instead, Direction.RESPONSE));
      }
      close(CloseCode.BLOCKED, block);
    } else {
      Opcode opcode = parcel.opcode();
      flow.send(
          opcode, instead == null ? parcel.wire() : Frames.of(opcode, instead, flow.direction));
      // A server hangs up with its answer, and Envoy then drops what it has not got back from us.
      if (toServer.closed) {
        toClient.send(opcode, Frames.of(opcode, parcel.payload(), Direction.RESPONSE));
      }
    }
  }

  Step cut(Cause cause) {
    close(CloseCode.BLOCKED, judge.decideForAll(new OpenCalls(), new Verdict.Deny(cause)).block());
    return step(toClient);
  }

  private void close(CloseCode code, Block block) {
    toClient.send(Opcode.CLOSE, Frames.close(code, block, Direction.RESPONSE));
    toServer.send(Opcode.CLOSE, Frames.close(code, block, Direction.REQUEST));
  }

  private Step step(Flow flow) {
    if (binding != null) {
      return judge.reply(binding, null);
    }
    return toServer.closed
        ? new Step.Farewell(
            toClient.out.take(),
            toServer.out.take(),
            Frames.of(Opcode.PING, Bytes.NONE, Direction.REQUEST))
        : Step.Forward.pass(new HeaderEdits(), flow.out.take());
  }

  int heldBytes(Direction direction) {
    return flow(direction).reader.heldBytes() + messages.heldBytes(direction);
  }

  private Flow flow(Direction direction) {
    return direction == Direction.REQUEST ? toServer : toClient;
  }
}

package dev.sluice.inspection;

import dev.sluice.engine.Engine;
import dev.sluice.telemetry.Metrics;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManager;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP server that the Kong plugin calls. A whole exchange is one request, streamed both ways,
 * so any replica can take it and none keeps anything afterwards. No exchange holds a thread.
 */
public final class InspectionServer {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  private final EventLoopGroup loops;
  private final ExecutorService workers;
  private final ChannelGroup connections;
  private final Channel listener;
  private final int port;

  /** Starts serving; over TLS if there are {@code keys}. */
  public InspectionServer(
      InetSocketAddress address,
      String token,
      @Nullable KeyManager keys,
      Engine engine,
      Metrics metrics)
      throws IOException {
    SslContext tls = keys == null ? null : SslContextBuilder.forServer(keys).build();
    loops =
        new MultiThreadIoEventLoopGroup(
            THREADS,
            new DefaultThreadFactory("sluice-inspection", true),
            NioIoHandler.newFactory());
    workers =
        Executors.newFixedThreadPool(
            THREADS, new DefaultThreadFactory("sluice-inspection-worker", true));
    connections = new DefaultChannelGroup(loops.next());
    Services services = new Services(engine, metrics, new Token(token), workers);
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loops)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    connections.add(channel);
                    if (tls != null) {
                      channel.pipeline().addLast(tls.newHandler(channel.alloc()));
                    }
                    channel.pipeline().addLast(new HttpServerCodec(), new Connection(services));
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      stopThreads();
      throw new IOException(bound.cause());
    }
    listener = bound.channel();
    port = ((InetSocketAddress) listener.localAddress()).getPort();
  }

  public int port() {
    return port;
  }

  /** Takes no new exchanges. Those still open after {@code timeout} are cut off. */
  public void drain(Duration timeout) {
    if (loops.isShuttingDown()) {
      return;
    }
    listener.close().awaitUninterruptibly();
    connections.forEach(channel -> channel.pipeline().fireUserEventTriggered(Connection.DRAIN));
    connections.newCloseFuture().awaitUninterruptibly(timeout.toMillis());
    stopThreads();
  }

  private void stopThreads() {
    loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
    workers.shutdownNow();
  }
}

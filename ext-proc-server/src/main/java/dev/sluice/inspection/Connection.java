package dev.sluice.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One gateway connection, which makes one call after another. Confined to its event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class Connection extends SimpleChannelInboundHandler<HttpObject> {
  /** The event that closes a connection as soon as no call is open on it. */
  static final Object DRAIN = new Object();

  static final Duration FIRST_REQUEST_LIMIT = Duration.ofSeconds(10);
  static final Duration NEXT_REQUEST_LIMIT = Duration.ofSeconds(75);

  private static final String PATH = "/v1/inspect";
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

  private final Services services;
  private @Nullable InspectionCall call;
  private @Nullable Future<?> deadline;
  private boolean lastCall;
  private boolean closing;

  Connection(Services services) {
    this.services = services;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    expectRequest(context.channel(), FIRST_REQUEST_LIMIT);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
    Channel channel = context.channel();
    if (closing) {
      return;
    }
    if (call == null && message instanceof HttpRequest request) {
      begin(channel, request);
    } else if (call != null
        && message instanceof HttpContent content
        && content.decoderResult().isSuccess()) {
      call.receive(content);
    } else {
      closing = true;
      channel.close();
    }
  }

  private void begin(Channel channel, HttpRequest request) {
    FullHttpResponse refusal = refusalOf(request);
    if (refusal != null) {
      closing = true;
      channel.writeAndFlush(refusal).addListener(ChannelFutureListener.CLOSE);
      return;
    }
    cancelDeadline();
    lastCall |= !HttpUtil.isKeepAlive(request);
    HttpResponse response = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
    response.headers().set(HttpHeaderNames.CONTENT_TYPE, "application/octet-stream");
    HttpUtil.setTransferEncodingChunked(response, true);
    call = new InspectionCall(services, channel, () -> finished(channel));
    channel.writeAndFlush(response);
  }

  private @Nullable FullHttpResponse refusalOf(HttpRequest request) {
    if (request.decoderResult().isFailure()
        || !request.protocolVersion().equals(HttpVersion.HTTP_1_1)) {
      return text(HttpResponseStatus.BAD_REQUEST, "expected an HTTP/1.1 request");
    }
    if (!request.uri().equals(PATH)) {
      return text(HttpResponseStatus.NOT_FOUND, "not found; the endpoint is " + PATH);
    }
    if (!request.method().equals(HttpMethod.POST)) {
      FullHttpResponse refusal = text(HttpResponseStatus.METHOD_NOT_ALLOWED, "use POST");
      refusal.headers().set(HttpHeaderNames.ALLOW, "POST");
      return refusal;
    }
    if (!services.token().isIn(request.headers().get(HttpHeaderNames.AUTHORIZATION))) {
      services.metrics().streamRefused();
      FullHttpResponse refusal =
          text(HttpResponseStatus.UNAUTHORIZED, "expected inspection.token as the bearer token");
      refusal.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
      return refusal;
    }
    return null;
  }

  private static FullHttpResponse text(HttpResponseStatus status, String text) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(text + "\n", UTF_8));
    response.headers().set(HttpHeaderNames.CONTENT_TYPE, "text/plain; charset=utf-8");
    HttpUtil.setContentLength(response, response.content().readableBytes());
    HttpUtil.setKeepAlive(response, false);
    return response;
  }

  private void finished(Channel channel) {
    call = null;
    expectRequest(channel, NEXT_REQUEST_LIMIT);
    closeIfDone(channel);
  }

  private void closeIfDone(Channel channel) {
    if (lastCall && call == null) {
      closing = true;
      channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
    }
  }

  private void expectRequest(Channel channel, Duration limit) {
    deadline = channel.eventLoop().schedule(() -> channel.close(), limit.toMillis(), MILLISECONDS);
  }

  private void cancelDeadline() {
    if (deadline != null) {
      deadline.cancel(false);
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (call != null) {
      call.proceed();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (DRAIN.equals(event)) {
      lastCall = true;
      closeIfDone(context.channel());
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    cancelDeadline();
    if (call != null) {
      call.close();
    }
  }

  /** A reset or a failed handshake, mostly. The gateway refuses the exchange, and logs why. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    LOG.debug("Closing an inspection connection", cause);
    context.close();
  }
}

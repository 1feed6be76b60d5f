package dev.sluice.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceResponse;
import io.opentelemetry.proto.collector.trace.v1.TraceServiceGrpc;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** An OTLP receiver on loopback, for both protocols, which decodes the real protobuf. */
public final class Collector implements AutoCloseable {
  /** How it takes an export. */
  enum Mood {
    WILLING,
    SILENT,
    /** With a redirect to itself, or a gRPC error. */
    REFUSING
  }

  /** The path, or "grpc", and the Authorization header of each export. */
  final List<String> calls = new CopyOnWriteArrayList<>();

  volatile Mood mood = Mood.WILLING;

  private final List<ResourceSpans> received = new CopyOnWriteArrayList<>();
  private final HttpServer http;
  private final Server grpc;

  public Collector() {
    this(InsecureServerCredentials.create());
  }

  Collector(ServerCredentials credentials) {
    InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    // The first server of a JVM settles this for every later test.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      http = HttpServer.create(anyPort, 16);
      http.createContext("/", this::take);
      http.start();
      Service service = new Service();
      grpc =
          NettyServerBuilder.forAddress(anyPort, credentials)
              .addService(service)
              .intercept(service)
              .build()
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void take(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    calls.add(
        exchange.getRequestURI() + " " + exchange.getRequestHeaders().getFirst("Authorization"));
    if (mood == Mood.WILLING) {
      received.addAll(ExportTraceServiceRequest.parseFrom(body).getResourceSpansList());
    }
    if (mood != Mood.SILENT) {
      exchange.getResponseHeaders().set("Location", "/elsewhere");
      exchange.sendResponseHeaders(mood == Mood.WILLING ? 200 : 307, -1);
      exchange.close();
    }
  }

  private final class Service extends TraceServiceGrpc.TraceServiceImplBase
      implements ServerInterceptor {
    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
        ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
      calls.add(
          "grpc "
              + headers.get(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER)));
      return next.startCall(call, headers);
    }

    @Override
    public void export(
        ExportTraceServiceRequest request, StreamObserver<ExportTraceServiceResponse> answer) {
      if (mood == Mood.WILLING) {
        received.addAll(request.getResourceSpansList());
        answer.onNext(ExportTraceServiceResponse.getDefaultInstance());
        answer.onCompleted();
      } else if (mood == Mood.REFUSING) {
        answer.onError(Status.UNAUTHENTICATED.withDescription("not " + calls).asException());
      }
    }
  }

  public int grpcPort() {
    return grpc.getPort();
  }

  public String url(String protocol) {
    return "http://127.0.0.1:"
        + (protocol.equals("grpc") ? grpcPort() : http.getAddress().getPort());
  }

  List<Map<String, String>> resources() {
    return received.stream().map(spans -> texts(spans.getResource().getAttributesList())).toList();
  }

  public List<Span> spans(String service) {
    return from(service).stream()
        .flatMap(spans -> spans.getScopeSpansList().stream())
        .flatMap(scope -> scope.getSpansList().stream())
        .toList();
  }

  /** Waits for this many spans of the kind. */
  public List<Span> awaitSpans(String service, int count, Predicate<Span> wanted) {
    return await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofSeconds(60))
        .until(
            () -> spans(service).stream().filter(wanted).toList(), found -> found.size() >= count);
  }

  /** All that a service has exported, one character a byte. */
  public String bytes(String service) {
    return from(service).stream()
        .map(spans -> spans.toByteString().toString(ISO_8859_1))
        .collect(Collectors.joining());
  }

  private List<ResourceSpans> from(String service) {
    return received.stream()
        .filter(
            spans ->
                service.equals(texts(spans.getResource().getAttributesList()).get("service.name")))
        .toList();
  }

  public static Map<String, String> attributes(Span span) {
    return texts(span.getAttributesList());
  }

  public static String hex(ByteString id) {
    return HexFormat.of().formatHex(id.toByteArray());
  }

  private static Map<String, String> texts(List<KeyValue> attributes) {
    return attributes.stream()
        .collect(Collectors.toMap(KeyValue::getKey, pair -> text(pair.getValue())));
  }

  private static String text(AnyValue value) {
    return switch (value.getValueCase()) {
      case INT_VALUE -> Long.toString(value.getIntValue());
      case BOOL_VALUE -> Boolean.toString(value.getBoolValue());
      case ARRAY_VALUE ->
          value.getArrayValue().getValuesList().stream()
              .map(Collector::text)
              .collect(Collectors.joining(","));
      default -> value.getStringValue();
    };
  }

  @Override
  public void close() {
    grpc.shutdownNow();
    http.stop(0);
  }
}

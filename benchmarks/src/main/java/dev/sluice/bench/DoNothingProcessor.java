package dev.sluice.bench;

import io.envoyproxy.envoy.service.ext_proc.v3.BodyMutation;
import io.envoyproxy.envoy.service.ext_proc.v3.BodyResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.CommonResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.ExternalProcessorGrpc;
import io.envoyproxy.envoy.service.ext_proc.v3.HeadersResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.HttpBody;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingRequest;
import io.envoyproxy.envoy.service.ext_proc.v3.ProcessingResponse;
import io.envoyproxy.envoy.service.ext_proc.v3.StreamedBodyResponse;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;

/** The floor: an ext_proc server for the shipped body modes that lets everything through unread. */
final class DoNothingProcessor extends ServerCall.Listener<ProcessingRequest> {
  private final ServerCall<ProcessingRequest, ProcessingResponse> call;

  private DoNothingProcessor(ServerCall<ProcessingRequest, ProcessingResponse> call) {
    this.call = call;
    call.sendHeaders(new Metadata());
    call.request(Integer.MAX_VALUE);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    NettyServerBuilder.forAddress(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0])))
        .addService(
            ServerServiceDefinition.builder(ExternalProcessorGrpc.getServiceDescriptor())
                .addMethod(
                    ExternalProcessorGrpc.getProcessMethod(),
                    (call, metadata) -> new DoNothingProcessor(call))
                .build())
        .addService(new HealthStatusManager().getHealthService())
        .directExecutor()
        .flowControlWindow(NettyServerBuilder.DEFAULT_FLOW_CONTROL_WINDOW)
        .permitKeepAliveTime(1, TimeUnit.SECONDS)
        .permitKeepAliveWithoutCalls(true)
        .build()
        .start()
        .awaitTermination();
  }

  @Override
  public void onMessage(ProcessingRequest message) {
    ProcessingResponse.Builder reply = ProcessingResponse.newBuilder();
    switch (message.getRequestCase()) {
      case REQUEST_HEADERS -> reply.setRequestHeaders(HeadersResponse.getDefaultInstance());
      case REQUEST_BODY -> reply.setRequestBody(BodyResponse.getDefaultInstance());
      case RESPONSE_HEADERS -> reply.setResponseHeaders(HeadersResponse.getDefaultInstance());
      case RESPONSE_BODY -> reply.setResponseBody(echo(message.getResponseBody()));
      default ->
          throw new IllegalStateException("the benchmark sends no " + message.getRequestCase());
    }
    call.sendMessage(reply.build());
  }

  @Override
  public void onHalfClose() {
    call.close(Status.OK, new Metadata());
  }

  private static BodyResponse.Builder echo(HttpBody body) {
    StreamedBodyResponse.Builder chunk =
        StreamedBodyResponse.newBuilder()
            .setBody(body.getBody())
            .setEndOfStream(body.getEndOfStream());
    return BodyResponse.newBuilder()
        .setResponse(
            CommonResponse.newBuilder()
                .setBodyMutation(BodyMutation.newBuilder().setStreamedResponse(chunk)));
  }
}

package dev.sluice.cli;

import java.lang.reflect.Proxy;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** POSIX signals. By reflection, since javac's warning on {@code sun.misc} cannot be suppressed. */
final class Signals {
  private Signals() {}

  /** Completes when the process is asked to stop. The JVM then no longer exits by itself. */
  static CompletableFuture<Integer> stop() {
    CompletableFuture<Integer> stop = new CompletableFuture<>();
    on("TERM", () -> stop.complete(0));
    on("INT", () -> stop.complete(0));
    return stop;
  }

  static void on(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              Signals.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (proxy, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                  return method.invoke(action, arguments);
                }
                action.run();
                return null;
              });
      signal
          .getMethod("handle", signal, handlerType)
          .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(Signals.class).warn("This platform cannot deliver SIG{}", name);
    }
  }
}

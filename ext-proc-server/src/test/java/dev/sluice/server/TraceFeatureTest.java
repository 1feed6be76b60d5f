package dev.sluice.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TraceFeatureTest {
  /** The feature's whole life with no variable set. It gives the number of gates. */
  public static final class Off implements Callable<Integer> {
    @Override
    public Integer call() throws ReflectiveOperationException {
      var constructor = Feature.Means.class.getDeclaredConstructors()[0];
      Object[] emptyEnvironmentOnly =
          Stream.of(constructor.getParameterTypes())
              .map(type -> type == Map.class ? Map.of() : null)
              .toArray();
      constructor.setAccessible(true);
      try (Feature feature =
          new TraceFeature((Feature.Means) constructor.newInstance(emptyEnvironmentOnly))) {
        feature.tick();
        return feature.gates().size();
      }
    }
  }

  @Test
  void whileOffItNeedsNoClassOfTheSdk() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      classPath.add(new File(entry).toURI().toURL());
    }
    assertThat(classPath.removeIf(url -> url.getPath().contains("/opentelemetry-"))).isTrue();

    try (var loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      var off = (Callable<?>) loader.loadClass(Off.class.getName()).getConstructor().newInstance();
      assertThat(off.call()).as("gates").isEqualTo(0);
    }
  }
}

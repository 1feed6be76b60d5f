package dev.sluice.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Files;
import com.google.common.io.Resources;
import java.io.IOException;
import java.net.URL;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The console's own files, out of the jar. They hold no data, so they need no token. */
final class ConsoleFiles {
  private static final String FOLDER = "/dev/sluice/console/";
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final Pattern OWN =
      Pattern.compile("/console/((?:pages/)?[a-z-]{1,40}\\.(?:js|css|svg))");
  private static final Map<String, String> NAMED =
      Map.of(
          "/", FOLDER + "index.html",
          "/console/lib/lit-html.js", WEBJARS + "lit-html/3.3.1/lit-html.js",
          "/console/lib/diff.js", WEBJARS + "diff/5.1.0/lib/index.es6.js",
          "/console/lib/uplot.js", WEBJARS + "uplot/1.6.30/dist/uPlot.esm.js",
          "/console/lib/uplot.css", WEBJARS + "uplot/1.6.30/dist/uPlot.min.css",
          "/console/lib/pico.css", WEBJARS + "picocss__pico/2.1.1/css/pico.min.css");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  /** With trusted types, no string can become markup but the console's own templates. */
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
              + " require-trusted-types-for 'script'; trusted-types lit-html",
          "Referrer-Policy",
          "no-referrer",
          "Cross-Origin-Resource-Policy",
          "same-origin");

  private ConsoleFiles() {}

  /** Null if the path is not that of a file. */
  static @Nullable Supplier<Reply> at(String path) {
    Matcher own = OWN.matcher(path);
    String name = own.matches() ? FOLDER + own.group(1) : NAMED.get(path);
    URL file = name == null ? null : ConsoleFiles.class.getResource(name);
    return file == null ? null : () -> read(file);
  }

  private static Reply read(URL file) {
    String type = TYPES.get(Files.getFileExtension(file.getPath())) + "; charset=utf-8";
    try {
      return new Reply(200, type, Resources.toString(file, UTF_8), HEADERS);
    } catch (IOException e) {
      return Reply.of(e);
    }
  }
}

package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualLinksTest {
  @Test
  void everyRelativeLinkAndAnchorResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      brokenLinks(page).forEach(link -> broken.add(page + ": " + link));
    }

    assertThat(broken).isEmpty();
  }

  @Test
  void readmeLeadsToEveryPage() throws IOException {
    List<ManualPage> pages = ManualPage.all();

    assertThat(pages.get(0).relativeLinks())
        .containsAll(
            pages.stream()
                .skip(1)
                .map(page -> Checkout.root().relativize(page.file()).toString())
                .toList());
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    String text =
        """
        ## What `strict` adds, and why
        [a](#what-strict-adds-and-why) [b](page.md#gone) ![c](gone.png) [d
        e](#comment) [f](https://example.com/gone)
        ```sh
        # comment
        ```
        """;

    assertThat(brokenLinks(ManualPage.read(Files.writeString(folder.resolve("page.md"), text))))
        .containsExactly("page.md#gone", "gone.png", "#comment");
  }

  private static List<String> brokenLinks(ManualPage page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : page.relativeLinks()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      if (!Files.exists(target)
          || (parts.length == 2 && !ManualPage.read(target).anchors().contains(parts[1]))) {
        broken.add(link);
      }
    }
    return broken;
  }
}

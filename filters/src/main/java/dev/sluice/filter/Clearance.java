package dev.sluice.filter;

import dev.sluice.mcp.Message;
import dev.sluice.mcp.Text;
import dev.sluice.scan.Finding;
import java.util.List;

/** Knows which credentials belong in an exchange. A gate notes one for the scan. */
public interface Clearance {
  Visit.Slot<Clearance> SLOT = new Visit.Slot<>();

  /** Those of a message's findings that still count. */
  List<Finding<Text>> remaining(Message message, List<Finding<Text>> findings);
}

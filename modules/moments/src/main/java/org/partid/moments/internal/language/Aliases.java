package org.partid.moments.internal.language;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.data.internal.TextFiles;
import org.partid.moments.internal.Words;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Refuses a YAML document that its aliases would make endless, or larger than a file may be. */
final class Aliases {
  private final String file;
  private final IdentityHashMap<Node, Long> sizes = new IdentityHashMap<>();

  private Aliases(String file) {
    this.file = file;
  }

  static void check(String file, Node root) {
    new Aliases(file).size(root);
  }

  /** Returns a least number of characters for a node with its aliases written out. */
  private long size(Node node) {
    if (node instanceof ScalarNode scalar) {
      return Math.max(1, scalar.getValue().length());
    }
    Long known = sizes.putIfAbsent(node, 0L);
    if (known != null) {
      if (known == 0) {
        throw refusal(node, "an alias (`*name`) stands inside what it names, so it has no end");
      }
      return known;
    }
    long size = 1;
    for (Node part : parts(node)) {
      size += size(part);
      if (size > TextFiles.MOST_SHORT_BYTES) {
        throw refusal(
            node,
            "with its aliases (`*name`) written out, this passes the limit of "
                + Words.count(TextFiles.MOST_SHORT_BYTES, "character"));
      }
    }
    sizes.put(node, size);
    return size;
  }

  private static List<Node> parts(Node node) {
    return node instanceof MappingNode map
        ? map.getValue().stream()
            .flatMap(pair -> Stream.of(pair.getKeyNode(), pair.getValueNode()))
            .toList()
        : ((SequenceNode) node).getValue();
  }

  private InputException refusal(Node node, String cause) {
    return new InputException(
        Yaml.place(file, node), cause, "Repeat conditions with `for`, and name parts under `let`.");
  }
}

package org.partid.cli.internal;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The manual's JSON Schema. */
final class Schema {
  static final JsonNode TREE =
      JsonMapper.shared().readTree(Run.ROOT.resolve("docs/partid.schema.json"));

  private static final com.networknt.schema.Schema COMPILED =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(TREE);

  private Schema() {}

  static List<String> objections(JsonNode document) {
    return COMPILED.validate(document).stream().map(Object::toString).toList();
  }
}

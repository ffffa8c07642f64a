package pitot.bench.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;

/** An OpenAPI description, with as much of JSON Schema as pitot's uses for responses. */
record OpenApi(JsonNode root) {
    List<String> operations() {
        return root.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(method -> !method.getKey().equals("parameters"))
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
    }

    JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? root.requiredAt(node.get("$ref").asText().substring(1)) : node;
    }

    void check(String method, String path, Api.Response response) {
        JsonNode responses = root.get("paths")
                .propertyStream()
                .filter(each -> path.matches(each.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .findFirst()
                .orElseThrow()
                .getValue()
                .requiredAt("/" + method.toLowerCase(Locale.ROOT) + "/responses");
        JsonNode schema = resolve(responses.required(response.status() < 400 ? "" + response.status() : "default"))
                .at("/content/application~1json/schema");
        if (!schema.isMissingNode()) {
            check(schema, response.json(), path);
        }
    }

    private void check(JsonNode given, JsonNode value, String where) {
        JsonNode schema = resolve(given);
        if (schema.has("oneOf")) {
            check(schema.get("oneOf").get(value.isNull() ? 1 : 0), value, where);
            return;
        }
        String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
        assertThat(schema.get("type").toString())
                .as(where)
                .containsPattern(value.isIntegralNumber() ? "integer|number" : type);
        if (schema.has("enum")) {
            assertThat(schema.get("enum")).as(where).contains(value);
        }
        if (value.isArray()) {
            value.forEach(item -> check(schema.get("items"), item, where + "[]"));
        }
        if (schema.has("properties") && !value.isNull()) {
            JsonNode properties = schema.get("properties");
            value.forEachEntry((name, field) -> check(properties.required(name), field, where + "." + name));
            if (!schema.has("required")) {
                assertThat(value.size()).as("the fields of %s", where).isEqualTo(properties.size());
            }
        }
    }
}

package io.crewcast.kit.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crewcast.platform.json.Json;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Reads request bodies so that a fault names its field. No body at all counts as an empty object. */
@Provider
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
public class JsonBodies implements MessageBodyReader<Object> {
    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType mediaType) {
        return type.isRecord() || type == ObjectNode.class;
    }

    @Override
    public Object readFrom(
            Class<Object> type,
            Type generic,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        byte[] json = body.readAllBytes();
        return json.length == 0 ? Json.read("{}", type) : Json.read(json, type);
    }

    /** The framework asks no reader when a request has neither a body nor a content type. */
    public static <T> T orEmpty(@Nullable T body, Class<T> type) {
        return body == null ? Json.read("{}", type) : body;
    }
}

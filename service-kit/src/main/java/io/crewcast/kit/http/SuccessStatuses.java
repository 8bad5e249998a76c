package io.crewcast.kit.http;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.jandex.IndexView;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Carries {@link ResponseStatus} into the OpenAPI document, where the scanner would write 200. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class SuccessStatuses implements OASFilter {
    private final Map<String, String> byOperation = new HashMap<>();

    public SuccessStatuses(IndexView index) {
        index.getAnnotations(ResponseStatus.class)
                .forEach(status -> byOperation.put(
                        status.target().asMethod().name(),
                        Integer.toString(status.value().asInt())));
    }

    @Override
    public Operation filterOperation(Operation operation) {
        String status = byOperation.get(operation.getOperationId());
        APIResponses responses = operation.getResponses();
        if (status != null && responses.hasAPIResponse("200")) {
            responses.addAPIResponse(status, responses.getAPIResponse("200")).removeAPIResponse("200");
        }
        return operation;
    }
}

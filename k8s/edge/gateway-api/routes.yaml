apiVersion: gateway.networking.k8s.io/v1
kind: Gateway
metadata:
  name: crewcast
spec:
  # One of those that 'kubectl get gatewayclass' lists.
  gatewayClassName: envoy
  listeners:
    - name: https
      protocol: HTTPS
      port: 443
      hostname: crewcast.example.com
      tls:
        mode: Terminate
        certificateRefs: [{name: crewcast-tls}]
---
# Health and metrics are left out on purpose: they need no token.
# The Gateway API has no limit on a body. If your controller has one, raise it to 256 MB, for imports.
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: crewcast
spec:
  parentRefs: [{name: crewcast}]
  rules:
    # A stream lasts as long as its token, and zero means no limit.
    - matches:
        - path: {type: Exact, value: /v1/me/stream}
      timeouts: {request: 0s}
      backendRefs: [{name: gateway, port: 8080}]
    # An import or a solve may take ten minutes, after its upload.
    - matches:
        - path: {type: PathPrefix, value: /v1}
      timeouts: {request: 20m}
      backendRefs: [{name: gateway, port: 8080}]
    - matches:
        - path: {type: Exact, value: /}
        - path: {type: PathPrefix, value: /console}
        - path: {type: Exact, value: /q/asyncapi.json}
        - path: {type: Exact, value: /q/openapi}
        - path: {type: PathPrefix, value: /q/swagger-ui}
      backendRefs: [{name: gateway, port: 8080}]

# Health and metrics are left out on purpose: they need no token.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: crewcast
spec:
  tls:
    - hosts: [crewcast.example.com]
      secretName: crewcast-tls
  rules:
    - host: crewcast.example.com
      http:
        paths:
          - {path: /v1, pathType: Prefix, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /console, pathType: Prefix, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /webjars, pathType: Prefix, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /q/asyncapi.json, pathType: Exact, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /q/openapi, pathType: Exact, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /q/swagger-ui, pathType: Prefix, backend: {service: {name: gateway, port: {name: http}}}}

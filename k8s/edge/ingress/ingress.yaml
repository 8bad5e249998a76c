# Health and metrics are left out on purpose: they need no token.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: crewcast
  # An import has up to 256 MB and ten minutes, and a stream must not be buffered.
  annotations:
    # For F5's NGINX Ingress Controller.
    nginx.org/client-max-body-size: 256m
    nginx.org/proxy-read-timeout: 660s
    nginx.org/proxy-send-timeout: 660s
    nginx.org/proxy-buffering: "false"
    # For ingress-nginx, which is retired.
    nginx.ingress.kubernetes.io/proxy-body-size: 256m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "660"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "660"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [crewcast.example.com]
      secretName: crewcast-tls
  rules:
    - host: crewcast.example.com
      http:
        paths:
          - {path: /, pathType: Exact, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /v1, pathType: Prefix, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /console, pathType: Prefix, backend: {service: {name: gateway, port: {name: http}}}}
          # With strict checks, ingress-nginx refuses a dot in a path of any other type.
          - {path: /q/asyncapi.json, pathType: ImplementationSpecific, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /q/openapi, pathType: Exact, backend: {service: {name: gateway, port: {name: http}}}}
          - {path: /q/swagger-ui, pathType: Prefix, backend: {service: {name: gateway, port: {name: http}}}}

apiVersion: v1
kind: Namespace
metadata:
  name: crewcast
  labels:
    pod-security.kubernetes.io/enforce: restricted

create database gateway;
create database offline;
create database online;
create database behaviour;

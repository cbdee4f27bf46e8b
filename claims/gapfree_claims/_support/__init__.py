"""Instances, oracles and measurements that several claims share."""

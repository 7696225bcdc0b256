"""Polls a K200's 15 registers back to back with pymodbus. Usage: pymodbus_master.py PORT COUNT"""
import sys

from pymodbus.client import ModbusSerialClient

client = ModbusSerialClient(sys.argv[1], baudrate=19200, parity="N", stopbits=1, timeout=1)
client.connect()
for _ in range(int(sys.argv[2])):
    assert len(client.read_holding_registers(0, 15, slave=1).registers) == 15

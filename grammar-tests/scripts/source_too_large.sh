gravlex check /dev/zero

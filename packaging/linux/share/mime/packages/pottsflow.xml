<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pottsflow">
    <comment>PottsFlow project</comment>
    <icon name="pottsflow"/>
    <glob pattern="*.pottsflow"/>
  </mime-type>
</mime-info>

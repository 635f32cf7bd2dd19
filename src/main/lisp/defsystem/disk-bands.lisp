;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: subprimitives -*-
;;; The disk's label and partitions (section 24.8). A saved world here is an ordinary file.

(si:public print-loaded-band print-disk-label set-current-band set-current-microload disk-restore)

(defun print-loaded-band (&optional (format-dest t))
  "Says which systems this world holds, and their versions."
  (format format-dest "~&~A" (system-version-info)))

(define-absent-hardware "disk partitions; DISK-SAVE writes a file, and lispm --world starts from it"
  print-disk-label edit-disk-label set-current-band disk-restore receive-band transmit-band compare-band)

(define-absent-hardware "microcode partitions" set-current-microload load-mcr-file)

;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; A third of the memory is taken away in mid-run, and later given back. Compare:
;;;
;;;     ./lispm --gc semispace --heap 24m --memory 16m examples/paging/memory-pressure.lisp
;;;     ./lispm --gc semispace --heap 24m --memory 16m --sizing cramm examples/paging/memory-pressure.lisp

(defconst archive (loop for year below 100 collect (make-list 1000 ':initial-value year))
  "Data that only the collector looks at, and so the first to be paged out.")

(defconst orders (make-array 200)
  "The newest orders. Each lives long enough to leave a nursery.")

(defun take-orders (count)
  (dotimes (number count)
    (aset (make-list 1000 ':initial-value number) orders (\ number (array-length orders)))))

(defun megabytes (statistic)
  (// (get (cons nil (si:gc-statistics)) statistic) 131072.0))

(defun phase (name words count)
  (let ((faults (read-meter 'sys:%count-disk-page-reads)))
    (set-memory-size words)
    (take-orders count)
    (format t "~10A memory ~1$ MB, heap ~1$ MB, ~D faults~%" name (megabytes ':memory-words)
            (megabytes ':heap-size-words) (- (read-meter 'sys:%count-disk-page-reads) faults))))

(let ((words (fixr (* 131072 (megabytes ':memory-words)))))
  (phase "plenty" words 1500)
  (phase "pressure" (// (* 2 words) 3) 8000)
  (phase "relief" words 2500))

(format t "checksum ~D~%"
        (loop for list in (append archive (listarray orders)) sum (loop for item in list sum item)))

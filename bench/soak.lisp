;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Runs the rounds of soak-load.lisp for bench/soak, samples the memory in use, and judges whether it is level.

(defconst *samples* 15)
(defconst *longest-gap* 3 "The most seconds that one round counts for.")
(defconst *measures* '(:dynamic :static :java-heap :metaspace :class-space :code-cache :resident))

(defun tolerance (measure)
  "How much a measure may grow from the middle third of the run to the last."
  (selectq measure
    (:java-heap 0.10)                   ;The evaluator's table of hot spots fills and is emptied.
    (:code-cache 0.15)                  ;HotSpot discards code in waves.
    (otherwise 0.03)))

(defconst *settling-rounds* 10000
  "The JVM grows until the library functions that run once a round are hot, so a shorter run judges only Lisp's heap.")

(defun area-bytes (static-p)
  "The gaps that dead functions leave count too, so they must be used again."
  (loop for name in area-list
        when (eq static-p (si:%area-attributes (symeval name)))
          sum (loop for (nil nil nil nil words) in (si:%area-regions (symeval name)) sum (* 8 words))))

(defun take-sample ()
  "A property list of bytes. The verifier's collection takes what the dead code held."
  (si:collect-code)
  (si:verify-heap)
  (list* nil ':dynamic (area-bytes nil) ':static (area-bytes t) (si:host-memory)))

(defun megabytes (bytes)
  (// bytes 1048576.0))

(defun print-sample (seconds round sample)
  (format t "~7D ~7D" seconds round)
  (dolist (measure *measures*) (format t "~2,1,12$" (megabytes (or (get sample measure) 0))))
  (terpri)
  (send standard-output ':force-output))

(defun median-of-third (samples third measure)
  (let* ((count (// *samples* 3))
         (values (loop for sample in (firstn count (nthcdr (* third count) samples)) collect (or (get sample measure) 0))))
    (nth (// count 2) (sort values #'<))))

(defun judge (samples rounds)
  "Prints a verdict on each measure, and returns those that grow."
  (loop for measure in *measures*
        as middle = (median-of-third samples 1 measure)
        as last = (median-of-third samples 2 measure)
        as verdict = (cond ((and (< rounds *settling-rounds*) (not (memq measure '(:dynamic :static))))
                            "too few rounds to judge")
                           ((> last (* middle (1+ (tolerance measure)))) 'grows)
                           (t "level"))
        do (format t "~12A~2,1,8$ MB, then~2,1,8$ MB: ~A~%" measure (megabytes middle) (megabytes last) verdict)
        when (eq verdict 'grows) collect measure))

(defun make-clock ()
  "A function that returns the seconds so far. A long gap between two calls means that the run was suspended."
  (let ((latest (time:microsecond-time)) (seconds 0.0))
    #'(lambda ()
        (let ((gap (- (time:microsecond-time) latest)))
          (incf latest gap)
          (incf seconds (min (// gap 1000000.0) *longest-gap*))))))

(defun soak (&key seconds rounds share)
  "Runs for some seconds or rounds, on at most a percentage of one processor."
  (let ((clock (make-clock)) (round 0) (samples nil))
    (flet ((elapsed () (funcall clock)))
      (format t "seconds   round~{~12@A~}~%" *measures*)
      (loop for sample from 1 to *samples*
            do (loop do (run-round (incf round))
                        (loop for now = (elapsed)
                              while (and share (> (// (si:host-cpu-time) 10000.0) (* share now)))
                              do (process-sleep 3))
                     until (>= (* *samples* (if rounds round (elapsed))) (* sample (or rounds seconds))))
               (push (take-sample) samples)
               (print-sample (fixr (elapsed)) round (car samples)))
      (format t "~D rounds, ~D translations, ~D collections and ~D passes over the code, in ~D seconds of processor time.~%"
              round (si:translation-count) (get (cons nil (si:gc-statistics)) ':collections) (si:code-passes)
              (// (si:host-cpu-time) 1000000)))
    (let ((growing (judge (reverse samples) round)))
      (if growing (ferror nil "Memory is not level:~{ ~A~}" growing))
      (values))))
